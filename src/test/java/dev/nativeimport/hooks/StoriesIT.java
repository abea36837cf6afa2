package dev.nativeimport.hooks;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
