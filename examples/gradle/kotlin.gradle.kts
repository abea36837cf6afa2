plugins { application }
version = "1.0"
repositories { mavenLocal(); mavenCentral() }

// nativeimport: begin
run {
    configurations["implementation"].extendsFrom(configurations.create("nativeimport"))
    dependencies.add("nativeimport", "dev.nativeimport:nativeimport:0.1.0")

    val generated = file("build/nativeimport/java")
    val bundled = file("build/nativeimport/bundled")
    val merged = file("build/nativeimport/classes")
    val sources = files(listOf("src/main/java", "src/main/kotlin").filter { file(it).exists() })
    val classDirs = sourceSets["main"].output.classesDirs as ConfigurableFileCollection
    val compiled = classDirs.files
    // Only a file with the name of a native one can be a declared class. The filters leave out folders.
    val names = fileTree("src/main/native").map { "**/" + it.name.substringBefore('.') + ".*" }
    val declared = files(compiled).asFileTree.matching { include(names) }
    val tool = files(configurations["nativeimport"])

    val generateNative = tasks.register<Exec>("generateNative") {
        inputs.files(sources.asFileTree.matching { include(names) }.filter { it.isFile })
        outputs.dir(generated)
        args("generate", "-d", generated, "--path", sources.asPath)
        doFirst { generated.deleteRecursively() }
    }
    val bundleNative = tasks.register<Exec>("bundleNative") {
        dependsOn("compileJava")
        inputs.files(declared.filter { it.isFile })
        outputs.dir(bundled)
        args("bundle", "-d", bundled, "--bundle-version", version)
        doFirst { bundled.deleteRecursively(); declared.visit { copyTo(bundled.resolve(path)) } }
    }
    for (task in listOf(generateNative, bundleNative)) task.configure {
        inputs.files(tool, "src/main/native", "nativeimport.toml", "$rootDir/nativeimport.toml")
        executable(System.getProperty("java.home") + "/bin/java")
        args("--path", "src/main/native")
        doFirst { (this as Exec).args = listOf("-jar", tool.singleFile.path) + args }
    }
    sourceSets["main"].java.srcDir(files(generated).builtBy(generateNative))
    val mergeNative = tasks.register<Sync>("mergeNative") {
        dependsOn("compileJava")
        from(bundleNative, compiled)
        into(merged)
        duplicatesStrategy = DuplicatesStrategy.EXCLUDE
    }
    classDirs.setFrom(files(merged).builtBy(mergeNative))
}
// nativeimport: end

dependencies { testImplementation("junit:junit:4.13.2") }
tasks.test { jvmArgs("--enable-native-access=ALL-UNNAMED") }

application {
    mainClass = "demo.Main"
    applicationDefaultJvmArgs = listOf("--enable-native-access=ALL-UNNAMED")
}
