package dev.nativeimport.shipping;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
