package dev.nativeimport.languages;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
