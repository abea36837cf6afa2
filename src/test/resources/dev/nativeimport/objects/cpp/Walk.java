import dev.nativeimport.NativeImport;
import dev.nativeimport.error.BindingException;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

/** One thread's random steps. It knows just what its own objects must do; the common ones must only never break. */
public class Walk {
    static final Queue<AtomicInteger> ENDINGS = new ConcurrentLinkedQueue<>();
    static final AtomicReferenceArray<Tree.Node> COMMON = new AtomicReferenceArray<>(4);
    static final Set<String> SEEN = new ConcurrentSkipListSet<>();

    /** What a node should be. {@code node} is null once Java has forgotten it. */
    static class Model {
        final AtomicInteger endings = new AtomicInteger();
        Tree.Node node;
        Tree.Leaf leaf;
        long version;
        long value;
        boolean open = true;
        boolean shared;

        /** Whether it has a role as another's friend or as what another watches, after which it takes no such itself. */
        boolean used;

        Model child;
        Model friend;
        Model watched;
    }

    final Random random;
    final List<Model> own = new ArrayList<>();

    Walk(long seed) {
        random = new Random(seed);
    }

    static void check(boolean holds, String what) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }

    static void refused(Class<? extends Exception> type, String why, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            check(type.isInstance(e), why + " gave " + e);
            SEEN.add(why);
            return;
        }
        check(false, why + " was not refused");
    }

    Tree.Node counted(AtomicInteger endings) {
        ENDINGS.add(endings);
        return random.nextBoolean() ? new Tree.Node(endings::incrementAndGet) : new Tree.Branch(endings::incrementAndGet);
    }

    Model any() {
        while (own.size() < 8) {
            Model model = new Model();
            model.node = counted(model.endings);
            model.version = model.node.version();
            model.leaf = model.node.leaf();
            model.leaf.set(model.value = random.nextInt(100));
            own.add(model);
        }
        return own.get(random.nextInt(own.size()));
    }

    void step() {
        Model model = any();
        int choice = random.nextInt(12);
        if (choice < 2) {
            useCommon();
        } else if (!model.open) {
            refused(IllegalStateException.class, "an ended node", model.node::get);
            refused(IllegalStateException.class, "a part of an ended node", model.leaf::get);
            model.node.close();
            own.remove(model);
        } else if (choice < 6) {
            give(model, any(), choice - 2);
        } else {
            useAlone(model, choice - 6);
        }
    }

    void useAlone(Model model, int choice) {
        long others = (model.friend == null ? 0 : model.friend.value) + (model.watched == null ? 0 : model.watched.value);
        check(model.node.get() == model.value && model.leaf.get() == model.value, "the value");
        check(model.node.others() == others && model.endings.get() == 0, "what it keeps");
        if (choice == 0) {
            // The collector's turn. What another watches, or has a share of, must stay.
            own.remove(model);
            model.node = null;
            model.leaf = null;
        } else if (choice == 1 && !model.used) {
            check(model.node.during(model.node::close) == model.value, "a close within a call");
            check(model.endings.get() == 1 && (model.child == null || model.child.endings.get() == 1), "its end");
            model.open = false;
        } else if (choice == 2 && model.child != null) {
            Model child = model.child;
            child.node = model.node.disown();
            child.leaf = child.node.leaf();
            child.open = true;
            model.child = null;
            own.remove(child);
            own.add(child);
            SEEN.add("a child given back");
        } else {
            model.leaf.set(model.value = random.nextInt(100));
        }
    }

    /** Only nodes with no links of their own are given, so that none leads back to itself. */
    void give(Model to, Model other, int choice) {
        if (other == to || !other.open || to.used || other.child != null || other.friend != null || other.watched != null) {
            return;
        }
        if (other.version != to.version) {
            refused(BindingException.class, "a node of another version", () -> to.node.watch(other.node));
        } else if (choice == 0 && other.shared) {
            refused(IllegalStateException.class, "giving away a shared node", () -> to.node.adopt(other.node));
        } else if (choice < 2 && !other.used) {
            to.node.adopt(other.node);
            check(to.child == null || to.child.endings.get() == 1, "the end of the last child");
            to.child = other;
            other.open = false;
        } else if (choice == 2) {
            to.node.befriend(other.node);
            to.friend = other;
            other.shared = other.used = true;
        } else if (choice == 3) {
            to.node.watch(other.node);
            to.watched = other;
            other.used = true;
        }
    }

    void useCommon() {
        int place = random.nextInt(COMMON.length());
        Tree.Node node = COMMON.get(place);
        try {
            if (node == null || random.nextInt(4) == 0) {
                try (Tree.Node _ = COMMON.getAndSet(place, counted(new AtomicInteger()))) {}
            } else {
                check(node.during(Thread::yield) + node.leaf().get() + node.get() == 0, "a common node");
            }
        } catch (IllegalStateException _) {
            // Another thread has closed it.
        }
    }

    static long ended() {
        check(ENDINGS.stream().allMatch(count -> count.get() <= 1), "a node has ended twice");
        return ENDINGS.stream().filter(count -> count.get() == 1).count();
    }

    /** The arguments are the seed and the number of reloads. */
    public static void main(String[] arguments) throws Exception {
        long seed = Long.parseLong(arguments[0]);
        // The first version must be in use before its source changes.
        Tree.at_exit(() -> System.out.println("too late"));
        var running = new AtomicBoolean(true);
        try (var threads = Executors.newFixedThreadPool(3)) {
            List<Future<?>> walks = new ArrayList<>();
            for (int i = 0; i < 3; i++) {
                long own = 3 * seed + i;
                walks.add(threads.submit(() -> {
                    Walk walk = new Walk(own);
                    for (int steps = 1; running.get() || steps % 3000 != 0; steps++) {
                        walk.step();
                        Thread.sleep(steps % 20 == 0 ? 1 : 0);
                    }
                    return null;
                }));
            }
            try {
                reload(Integer.parseInt(arguments[1]));
            } finally {
                running.set(false);
            }
            for (Future<?> walk : walks) {
                walk.get();
            }
        }
        for (int i = 0; i < COMMON.length(); i++) {
            COMMON.set(i, null);
        }
        for (int i = 0; i < 600 && ended() < ENDINGS.size(); i++) {
            System.gc();
            Thread.sleep(50);
        }
        System.out.println(ENDINGS.size() - ended() + " never ended; " + SEEN);
    }

    /** Two texts in turn need only two builds. */
    static void reload(int times) throws Exception {
        Path file = Path.of("Tree.cpp");
        String source = Files.readString(file);
        for (int i = 1; i <= times; i++) {
            Files.writeString(file, source.replace("EDITION = 1", "EDITION = " + (i % 2 + 1)));
            check(NativeImport.module(Tree.class).reload(), "a reload");
            System.gc();
            Thread.sleep(100);
        }
    }
}
