package dev.nativeimport.marshal;

import dev.nativeimport.host.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Objects that have been collected, and that only one thread may end. Each waits until that thread comes by. */
final class Orphans {
    /** Each is told whether its own thread is the one that runs it. */
    private final Map<Thread, List<Consumer<Boolean>>> waiting = new ConcurrentHashMap<>();

    void add(Thread owner, Consumer<Boolean> ending) {
        waiting.compute(owner, (_, earlier) -> {
            List<Consumer<Boolean>> endings = earlier == null ? new ArrayList<>() : earlier;
            endings.add(ending);
            return endings;
        });
        waiting.keySet().stream().filter(thread -> !thread.isAlive()).forEach(thread -> run(thread, false));
    }

    void endOwn() {
        run(Thread.currentThread(), true);
    }

    private void run(Thread owner, boolean own) {
        List<Consumer<Boolean>> endings = waiting.remove(owner);
        for (Consumer<Boolean> ending : endings == null ? List.<Consumer<Boolean>>of() : endings) {
            try {
                ending.accept(own);
            } catch (RuntimeException e) {
                Threads.reportUncaught(e);
            }
        }
    }
}
