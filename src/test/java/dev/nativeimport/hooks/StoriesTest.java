package dev.nativeimport.hooks;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
