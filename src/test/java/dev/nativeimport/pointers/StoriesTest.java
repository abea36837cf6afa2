package dev.nativeimport.pointers;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
