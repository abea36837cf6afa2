package dev.nativeimport.importing;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
