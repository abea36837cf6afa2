import static org.assertj.core.api.Assertions.*;

import dev.nativeimport.error.BindingException;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

/** One thread's random steps. It knows just what its own objects must do; the common ones must only never break. */
public class Walk {
    /** How often each node has been dropped. */
    static final Queue<AtomicInteger> DROPS = new ConcurrentLinkedQueue<>();

    static final Queue<Model> HANDED_ON = new ConcurrentLinkedQueue<>();
    static final AtomicReferenceArray<Cells.Node> COMMON = new AtomicReferenceArray<>(4);
    static final Set<String> SEEN = ConcurrentHashMap.newKeySet();

    static class Model {
        final AtomicInteger drops = new AtomicInteger();
        final List<Borrow> borrows = new ArrayList<>();
        Cells.Node node = counted(drops);
        final long version = node.version();
        long value;
        boolean ended;

        /** A call has been made on the node itself. */
        void used(boolean exclusive) {
            borrows.forEach(borrow -> borrow.good &= !exclusive && !borrow.mutable);
        }
    }

    static class Borrow {
        Cells.Part part;
        boolean mutable;
        boolean good = true;
    }

    final Random random;
    final List<Model> own = new ArrayList<>();

    Walk(long seed) {
        random = new Random(seed);
    }

    static Cells.Node counted(AtomicInteger drops) {
        DROPS.add(drops);
        return new Cells.Node(drops::incrementAndGet);
    }

    static void refused(String why, Runnable call) {
        assertThatIllegalStateException().as(why).isThrownBy(call::run);
        SEEN.add(why);
    }

    <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }

    void step() {
        while (own.size() < 6) {
            own.add(random.nextInt(3) == 0 && HANDED_ON.poll() instanceof Model other ? other : new Model());
        }
        Model model = any(own);
        int choice = random.nextInt(20);
        if (choice < 4) {
            useCommon();
        } else if (choice < 9) {
            useBorrow(model);
        } else if (choice == 9) {
            own.remove(model);
            if (random.nextBoolean()) {
                HANDED_ON.add(model);
            }
        } else if (model.node != null && model.ended) {
            refused("an ended node", model.node::get);
            model.node.close();
            own.remove(model);
        } else if (model.node != null) {
            useNode(model, choice - 10);
        }
        assertThat(model.drops.get()).isIn(own.contains(model) && model.node != null ? List.of(model.ended ? 1 : 0) : List.of(0, 1));
    }

    void useNode(Model model, int choice) {
        Cells.Node node = model.node;
        switch (choice) {
            case 0, 1 -> {
                assertThat(node.get()).isEqualTo(model.value);
                model.used(false);
            }
            case 2 -> {
                node.renew(model.value = random.nextInt(1000));
                model.used(true);
            }
            case 3, 4, 5, 6 -> {
                Borrow borrow = new Borrow();
                borrow.mutable = choice > 4;
                borrow.part = borrow.mutable ? node.part_mut() : node.part();
                model.used(borrow.mutable);
                model.borrows.add(borrow);
            }
            case 7 -> absorb(model, any(own));
            case 8 -> {
                node.close();
                model.ended = true;
            }
            default -> {
                // Only its borrows keep it from the collector now.
                model.node = null;
            }
        }
    }

    void absorb(Model model, Model other) {
        if (other.node == null) {
            return;
        } else if (other == model || other.ended) {
            refused("a move of itself or of an ended node", () -> model.node.absorb(other.node));
        } else if (other.version != model.version) {
            assertThatExceptionOfType(BindingException.class).isThrownBy(() -> model.node.absorb(other.node));
            other.used(false);
            SEEN.add("another version");
        } else {
            model.node.absorb(other.node);
            model.value += other.value;
            other.ended = true;
            SEEN.add("a move");
        }
        model.used(true);
    }

    void useBorrow(Model model) {
        if (model.borrows.isEmpty()) {
            return;
        }
        Borrow borrow = random.nextBoolean() ? model.borrows.getLast() : any(model.borrows);
        if (model.ended || !borrow.good) {
            refused(model.ended ? "a borrow of an ended node" : "an ended borrow", random.nextBoolean() ? borrow.part::get : borrow.part::peek);
        } else if (random.nextBoolean()) {
            assertThat(random.nextBoolean() ? borrow.part.get() : borrow.part.peek()).isEqualTo(model.value);
            assertThat(model.drops.get()).isZero();
        } else if (borrow.mutable) {
            change(borrow.part, model.value = random.nextInt(1000));
            SEEN.add("a change through a borrow");
        } else {
            refused("a change through a &", () -> change(borrow.part, -1));
        }
    }

    void change(Cells.Part part, long value) {
        if (random.nextBoolean()) {
            part.set(value);
        } else {
            part.poke(value);
        }
    }

    /** A check that fails in Rust is a NativeException, which is not caught here. */
    void useCommon() {
        int[] at = random.ints(3, 0, COMMON.length()).toArray();
        Cells.Node node = COMMON.get(at[0]);
        try {
            switch (random.nextInt(7)) {
                case 0 -> COMMON.getAndSet(at[0], counted(new AtomicInteger())).close();
                case 1 -> node.absorb(COMMON.getAndSet(at[1], counted(new AtomicInteger())));
                case 2 -> node.part().get();
                case 3 -> change(node.part_mut(), 16);
                case 4 -> node.get();
                default -> node.spread(new Cells.Node[] {COMMON.get(at[1]), COMMON.get(at[2])});
            }
        } catch (IllegalStateException | BindingException _) {
            // Another thread has ended or changed it.
        }
    }

    public static void run(long seed, int rounds, Callable<?> reload) throws Exception {
        for (int i = 0; i < COMMON.length(); i++) {
            COMMON.set(i, counted(new AtomicInteger()));
        }
        walk(seed, rounds, reload);
        HANDED_ON.clear();
        for (int i = 0; i < COMMON.length(); i++) {
            COMMON.set(i, null);
        }
        for (int i = 0; i < 600 && DROPS.stream().anyMatch(drops -> drops.get() == 0); i++) {
            System.gc();
            Thread.sleep(50);
        }
        assertThat(DROPS).hasSizeGreaterThan(100).allMatch(drops -> drops.get() == 1);
        assertThat(SEEN).as("the kinds of outcome that were met").hasSize(8);
    }

    static void walk(long seed, int rounds, Callable<?> reload) throws Exception {
        List<Walk> walks = new Random(seed).longs(4).mapToObj(Walk::new).toList();
        Cells.Count count = new Cells.Count();
        for (int round = 0; round < rounds; round++) {
            List<FutureTask<Void>> tasks = new ArrayList<>();
            for (Walk walk : walks) {
                tasks.add(new FutureTask<>(() -> {
                    for (int i = 0; i < 1000; i++) {
                        walk.step();
                        if (i % 10 == 0) {
                            count.slowly();
                        } else {
                            count.quickly();
                        }
                    }
                    return null;
                }));
                (tasks.size() % 2 == 0 ? Thread.ofVirtual() : Thread.ofPlatform().daemon()).start(tasks.getLast());
            }
            reload.call();
            System.gc();
            for (FutureTask<Void> task : tasks) {
                task.get(2, TimeUnit.MINUTES);
            }
        }
        assertThat(count._0()).isEqualTo(4000L * rounds);
    }
}
