package dev.nativeimport.platforms;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
