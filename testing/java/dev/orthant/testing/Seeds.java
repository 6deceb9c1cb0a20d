package dev.orthant.testing;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The seeds of a test run. Each test has a fixed seed. {@code -Dorthant.seed=random} replaces them all by fresh ones and
 * prints the number that they follow from, and {@code -Dorthant.seed=<that number>} repeats the run.
 */
public final class Seeds {
    private static final Pattern MODULE = Pattern.compile("([^/]+)/target/([^/]+/)?test-classes/?$");

    /** Maven gives every module the time at which the build started, so that one number repeats all of them. */
    private static final OptionalLong RUN = parse(
            System.getProperty("orthant.seed"),
            System.getProperty("orthant.buildStart", Long.toString(System.nanoTime())));

    static {
        RUN.ifPresent(seed -> System.out.println("Fresh seeds. Repeat this run with -Dorthant.seed=" + seed));
    }

    private Seeds() {}

    static OptionalLong parse(@Nullable String flag, String buildStart) {
        if (flag == null) {
            return OptionalLong.empty();
        } else if (flag.equals("random")) {
            return OptionalLong.of(new SplittableRandom(buildStart.hashCode()).nextInt(1_000_000_000));
        } else if (!flag.matches("-?\\d{1,18}")) {
            throw new IllegalArgumentException("-Dorthant.seed takes `random` or a whole number, not `" + flag + "`.");
        }
        return OptionalLong.of(Long.parseLong(flag));
    }

    /** Whether this run replaces the fixed seeds. A check of how much a generator reaches holds only for those. */
    public static boolean areFresh() {
        return RUN.isPresent();
    }

    /** The seed to use in place of a fixed one. A jqwik property need not ask: {@link SeedHook} does it. */
    public static long of(long fixed) {
        return of(fixed, RUN);
    }

    /** A fresh seed is far from the end of the longs, so that a test can count up from it. */
    static long of(long fixed, OptionalLong run) {
        return run.isEmpty()
                ? fixed
                : new SplittableRandom(new SplittableRandom(run.getAsLong()).nextLong() + fixed).nextLong(1L << 48);
    }

    /** The command that runs the calling test again on the same seeds. */
    public static String command() {
        StackWalker.StackFrame test = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(
                                frame -> frame.getClassName().matches("dev\\.orthant\\..*(Test|Properties)"))
                        .reduce((inner, outer) -> outer))
                .orElseThrow();
        return command(test.getDeclaringClass(), test.getMethodName().replaceAll("^lambda\\$|\\$\\d+$", ""));
    }

    static String command(Class<?> test, String method) {
        Matcher folder = MODULE.matcher(
                test.getProtectionDomain().getCodeSource().getLocation().getPath());
        StringBuilder command = new StringBuilder(".ci/quick ")
                .append(folder.find() ? folder.group(1) : "MODULE")
                .append(" '" + test.getSimpleName() + "#" + method + "'");
        RUN.ifPresent(seed -> command.append(" -Dorthant.seed=").append(seed));
        if (System.getProperty("orthant.tries") != null) {
            command.append(" -Dorthant.tries=").append(System.getProperty("orthant.tries"));
        }
        if (Boolean.getBoolean("orthant.allEngines")) {
            command.append(" -Pall-engines");
        }
        return command.toString();
    }
}
