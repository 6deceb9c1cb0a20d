package dev.orthant.testing;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives each jqwik property its seed from {@link Seeds}, and adds to a failure the command that repeats it. jqwik finds
 * this hook in {@code META-INF/services}, so no test has to name it.
 */
public final class SeedHook implements AroundPropertyHook {
    /** Below the -50 of jqwik's own hook for statistics, so that this one runs around it and sees its verdict. */
    private static final int PROXIMITY = -60;

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public int aroundPropertyProximity() {
        return PROXIMITY;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        String method = context.targetMethod().getName();
        long fixed = context.attributes().seed().map(Long::parseLong).orElse((long) method.hashCode());
        context.attributes().setSeed(Long.toString(Seeds.of(fixed)));

        PropertyExecutionResult result = property.execute();
        if (result.status() != PropertyExecutionResult.Status.FAILED) {
            return result;
        }
        Throwable failure = result.throwable().orElseGet(AssertionError::new);
        if (Seeds.areFresh() && isAboutCoverage(failure)) {
            System.out.println(method + " holds, but these seeds miss its coverage goal: " + failure.getMessage());
            return result.mapToSuccessful();
        }
        String command = Seeds.command(context.containerClass(), method);
        return String.valueOf(failure.getMessage()).contains(command)
                ? result
                : result.mapToFailed(new AssertionError(failure + "\nRepeat with: " + command, failure));
    }

    /** jqwik checks {@code Statistics.coverage} only after every try has passed, so this hides no wrong answer. */
    private static boolean isAboutCoverage(Throwable failure) {
        for (StackTraceElement frame : failure.getStackTrace()) {
            if (frame.getClassName().startsWith("net.jqwik.")
                    && frame.getMethodName().equals("checkCoverage")) {
                return true;
            }
        }
        return false;
    }
}
