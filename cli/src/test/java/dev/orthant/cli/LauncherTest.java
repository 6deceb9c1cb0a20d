package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own logic, in a checkout of a few files, with a Maven that counts its calls and a Java that echoes. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String MAVEN = """
            echo "$*" >> builds
            sleep "${BUILD_SECONDS:-0}"
            for word; do case $word in -Dlauncher.*=*) mkdir "${word#*=}" ;; esac; done
            """;

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private Path checkout;
    private Path launcher;
    private Path source;

    @BeforeEach
    void checkOut() throws IOException {
        checkout = folder.resolve("my checkout");
        source = Files.createDirectories(checkout.resolve("dsl/src/main")).resolve("A.java");
        Files.writeString(source, "one");
        launcher = Files.copy(Path.of("..", "orthant"), checkout.resolve("orthant"), COPY_ATTRIBUTES);
        Path bin = Path.of("src/main/archive/bin");
        Files.copy(
                bin.resolve("launch.sh"),
                Files.createDirectories(checkout.resolve("cli").resolve(bin)).resolve("launch.sh"));
        tool("mvn", MAVEN);
        tool("java", "printf '[%s]' \"$@\"; exit \"${JAVA_STATUS:-0}\"");
        environment.put("JAVA_HOME", folder.toString());
        environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    }

    private void tool(String name, String body) throws IOException {
        Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
        Files.writeString(file, "#!/bin/sh\n" + body);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    private Process start(String... arguments) throws IOException {
        List<String> call = new ArrayList<>(List.of(launcher.toString()));
        call.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(call).directory(folder.toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    @Test
    void itBuildsOnlyWhenTheSourcesHaveChanged() throws Exception {
        assertThat(finish(start()).err()).startsWith("orthant: building");
        assertThat(finish(start()).err()).isEmpty();
        Files.writeString(source, "two");
        finish(start());
        Files.delete(source);
        finish(start());
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void argumentsOptionsAndStatusPassThroughALink() throws Exception {
        launcher = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout", "orthant"));
        environment.putAll(Map.of("JAVA_OPTS", "-Xmx1g *", "JAVA_STATUS", "2"));
        Run run = finish(start("-e", "a  \"b\" * $c", ""));
        assertThat(run.out())
                .contains("[-Xmx1g][*]", "my checkout/target/launcher/lib/*]")
                .endsWith("[-e][a  \"b\" * $c][]");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void sparkIsBuiltOnlyForACallThatNamesIt() throws Exception {
        assertThat(finish(start("run", "spark", "--engine", "h2")).out()).doesNotContain("spark/lib", "--add-opens");
        assertThat(checkout.resolve("builds")).content().doesNotContain("spark");
        Run first = finish(start("run", "--engine", "spark"));
        assertThat(first.err()).startsWith("orthant: building with Spark");
        assertThat(first.out()).contains("launcher/spark/lib/*]", "--add-opens").endsWith("[run][--engine][spark]");
        assertThat(finish(start("run", "--engine=spark")).out()).contains("launcher/spark/lib/*]");
        Path sources = Files.createDirectories(checkout.resolve("spark/src/main"));
        Files.writeString(sources.resolve("B.java"), "one");
        finish(start("run"));
        assertThat(builds()).isEqualTo(2);
        finish(start("run", "--engine=spark"));
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void twoAtOnceBuildOnce() throws Exception {
        environment.put("BUILD_SECONDS", "1");
        for (Process process : List.of(start("a"), start("a"))) {
            assertThat(finish(process).out()).endsWith("[a]");
        }
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void theLockOfAProcessThatDiedIsTakenOver() throws Exception {
        Process gone = new ProcessBuilder("true").start();
        gone.waitFor();
        Path home = Files.createDirectories(checkout.resolve("target/launcher"));
        Files.createSymbolicLink(home.resolve("lock"), Path.of(String.valueOf(gone.pid())));
        assertThat(finish(start("a")).out()).endsWith("[a]");
    }

    @Test
    void aFailedBuildIsToldAndTriedAgain() throws Exception {
        tool("mvn", "echo 'A.java: no good'; exit 1");
        Run failed = finish(start());
        assertThat(failed).extracting(Run::status, Run::out).containsExactly(1, "");
        assertThat(failed.err()).contains("A.java: no good", "the build failed", "build.log");
        tool("mvn", MAVEN);
        assertThat(finish(start("a")).out()).endsWith("[a]");
    }

    @Test
    void aWrongJavaHomeIsNamed() throws Exception {
        environment.put("JAVA_HOME", checkout.toString());
        assertThat(finish(start()).err()).contains("JAVA_HOME is " + checkout, "no bin/java");
    }

    @Test
    void theLauncherOfTheArchiveRunsTheJarsBesideIt() throws Exception {
        Path bin = Files.createDirectories(folder.resolve("un packed/bin"));
        for (String name : List.of("orthant", "launch.sh")) {
            Files.copy(Path.of("src/main/archive/bin", name), bin.resolve(name), COPY_ATTRIBUTES);
        }
        launcher = Files.createSymbolicLink(folder.resolve("link"), bin.resolve("orthant"));
        assertThat(finish(start("run", "a b")).out())
                .doesNotContain("SharedArchiveFile")
                .endsWith("un packed/lib/*][dev.orthant.cli.Main][run][a b]");
        assertThat(checkout.resolve("builds")).doesNotExist();
    }
}
