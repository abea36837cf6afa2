package dev.nativeimport.settings;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
