package dev.nativeimport.bundle;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Assignments;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Situation;
import dev.nativeimport.settings.TomlLayer;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.BundleFormat;
import dev.nativeimport.targets.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Copies a part of a bundle into a cache, checking each file against its digest. */
public record Unpacker(Bundle bundle, Cache cache, long cacheSize) {
    /** A prebuilt library, with the settings for running it that were shipped. */
    public record Binary(Entry entry, Path file, Api api, Config config) {}

    /** A module's sources, with the settings that its builder had from outside any file. */
    public record Sources(ModuleSource module, Config given) {}

    /** Returns the library for this machine, which the bundle must have. */
    public Binary library() {
        String platform = Host.CURRENT.platform() + "/";
        List<Assignment> settings = new ArrayList<>();
        for (Map.Entry<String, String> setting :
                bundle.under(BundleFormat.SETTING_KEY + platform).entrySet()) {
            if (Key.find(setting.getKey()) == null) {
                throw bundle.tooNew("has the unknown setting " + setting.getKey());
            }
            settings.add(Assignments.parse(
                    setting.getKey(), setting.getValue(), bundle.location().toString()));
        }
        Entry entry = unpack(platform, "");
        try {
            return read(entry, new Config(settings));
        } catch (IOException _) {
            // Perhaps cleaned away just now.
            try (Lease _ = Cache.lease(entry)) {
                return read(unpack(platform, ""), new Config(settings));
            } catch (ApiReader.TooNewException e) {
                throw bundle.tooNew("has signatures from a later release, as " + e.getMessage());
            } catch (IOException e) {
                throw bundle.damaged("its signatures cannot be read, as " + e.getMessage());
            }
        }
    }

    private Binary read(Entry entry, Config config) throws IOException {
        Path file = entry.file(Target.ofHost().sharedLibrary(JavaNames.simpleName(bundle.name())));
        return new Binary(entry, file, ApiReader.read(entry.bytes(BundleFormat.SIGNATURES)), config);
    }

    public Sources sources() {
        Path folder = unpack(BundleFormat.SOURCES, BundleFormat.SOURCES).file(BundleFormat.SOURCES);
        Path file = Folders.inside(folder, bundle.get(BundleFormat.SOURCE_KEY), bundle.location());
        String root = bundle.get(BundleFormat.ROOT_KEY);
        String given = bundle.get(BundleFormat.GIVEN_KEY);
        return new Sources(
                new ModuleSource(
                        bundle.name(), file, root.isEmpty() ? folder : Folders.inside(folder, root, bundle.location())),
                given.isEmpty()
                        ? Config.EMPTY
                        : TomlLayer.ofModule(file, given)
                                .resolve(Situation.beforeCompiler(new Inputs(), bundle.name())));
    }

    /**
     * Returns the folder of the files that the module's language imports, or nothing. Bundles with the same files share
     * it.
     */
    public String imports() {
        return bundle.under(BundleFormat.DIGEST_KEY + BundleFormat.IMPORTS).isEmpty()
                ? ""
                : unpack("imports", BundleFormat.IMPORTS, BundleFormat.IMPORTS)
                        .file(BundleFormat.IMPORTS)
                        .toString();
    }

    private Entry unpack(String folder, String into) {
        return unpack(bundle.name(), folder, into);
    }

    private Entry unpack(String owner, String folder, String into) {
        SortedMap<String, String> digests = bundle.under(BundleFormat.DIGEST_KEY + folder);
        Request request = new Request(owner, "unpacked", folder + digests, null);
        Entry entry = cache.find(request);
        if (entry == null) {
            entry = cache.build(request, false, draft -> {
                for (Map.Entry<String, String> file : digests.entrySet()) {
                    Path copy = Folders.inside(draft.output().resolve(into), file.getKey(), bundle.location());
                    Folders.write(copy, checked(folder + file.getKey(), file.getValue()));
                }
            });
            Sweeper.trimSoon(cache, cacheSize, entry);
        }
        return entry;
    }

    private byte[] checked(String file, String digest) {
        try {
            byte[] content = bundle.location().read(file);
            if (content == null || !Digests.sha256(content).equals(digest)) {
                throw bundle.damaged(file + (content == null ? " is missing" : " is not the file that was bundled"));
            }
            return content;
        } catch (IOException e) {
            throw bundle.damaged(String.valueOf(e.getMessage()));
        }
    }
}
