package dev.nativeimport.reloading;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
