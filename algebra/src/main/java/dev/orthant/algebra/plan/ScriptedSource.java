package dev.orthant.algebra.plan;

/** A source that a script can open. Any other stands in a script by its name, which the host binds. */
public interface ScriptedSource {
    /** Such as {@code load "sales.csv"}. */
    String script();
}
