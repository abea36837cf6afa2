package dev.nativeimport.calling;

import dev.nativeimport.support.Stories;

class StoriesTest extends Stories {}
