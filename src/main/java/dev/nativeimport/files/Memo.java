package dev.nativeimport.files;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.nativeimport.startup.StartupTrick;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers what has been learned of files, up to a number of entries. */
@StartupTrick("the first entries are simply kept, since Caffeine takes longer to start than a small module to compile")
public final class Memo<V> {
    private static final int FIRST = 2000;

    private final int limit;
    private final Map<String, V> first = new ConcurrentHashMap<>();
    private volatile @Nullable Map<String, V> later;

    public Memo(int limit) {
        this.limit = limit;
    }

    public @Nullable V get(String key) {
        V value = first.get(key);
        return value == null && later instanceof Map<String, V> more ? more.get(key) : value;
    }

    public synchronized void put(String key, V value) {
        if (first.size() < FIRST || first.containsKey(key)) {
            first.put(key, value);
            return;
        }
        Map<String, V> more = later;
        if (more == null) {
            more = Caffeine.newBuilder()
                    .maximumSize(limit)
                    .executor(Runnable::run)
                    .<String, V>build()
                    .asMap();
            later = more;
        }
        more.put(key, value);
    }
}
