package dev.nativeimport.isolation;

import dev.nativeimport.support.Stories;
import org.junit.jupiter.api.AfterEach;

class StoriesTest extends Stories {
    @AfterEach
    void endChildren() {
        ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
}
