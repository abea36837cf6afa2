package dev.nativeimport.caching;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
