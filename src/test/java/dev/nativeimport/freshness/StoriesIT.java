package dev.nativeimport.freshness;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
