package dev.orthant.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks that need a process of their own. */
public final class Processes {
    private Processes() {}

    /** Runs a main class in a new JVM with this heap, such as {@code 1g}. */
    public static void runJava(String heap, Class<?> main, String... arguments) throws Exception {
        run(java(heap, main, arguments).inheritIO());
    }

    public static ProcessBuilder java(String heap, Class<?> main, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder process =
                new ProcessBuilder(java, "-Xmx" + heap, "-cp", System.getProperty("java.class.path"), main.getName());
        process.command().addAll(List.of(arguments));
        return process;
    }

    /** What a process prints. It is an {@link IOException} if it cannot start, or fails. */
    public static String output(ProcessBuilder process) throws IOException, InterruptedException {
        Process running = process.start();
        String printed = new String(running.getInputStream().readAllBytes(), UTF_8);
        if (running.waitFor() != 0) {
            throw new IOException(process.command().get(0) + " failed.");
        }
        return printed;
    }

    public static void run(ProcessBuilder process) throws Exception {
        if (process.start().waitFor() != 0) {
            throw new IllegalStateException(process.command() + " failed.");
        }
    }
}
