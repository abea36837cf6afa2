package dev.nativeimport.importing;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
