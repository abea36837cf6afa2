package dev.nativeimport.languages;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
