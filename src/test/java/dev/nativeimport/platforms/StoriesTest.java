package dev.nativeimport.platforms;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
