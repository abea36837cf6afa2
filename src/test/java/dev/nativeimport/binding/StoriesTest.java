package dev.nativeimport.binding;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
