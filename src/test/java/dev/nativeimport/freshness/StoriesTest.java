package dev.nativeimport.freshness;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
