package dev.nativeimport.libraries;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
