package dev.nativeimport.settings;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
