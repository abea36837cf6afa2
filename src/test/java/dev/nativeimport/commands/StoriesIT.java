package dev.nativeimport.commands;

import dev.nativeimport.support.Stories;

class StoriesIT extends Stories {}
