package dev.nativeimport.shipping;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
