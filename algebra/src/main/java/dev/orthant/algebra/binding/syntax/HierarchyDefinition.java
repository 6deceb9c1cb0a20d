package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.expression.JavaFunction;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A hierarchy as it was declared, finest level first.
 *
 * @param source the cube whose columns the levels are; without one, each level but the first has a function
 */
public record HierarchyDefinition(String name, List<LevelDefinition> rungs, Option<Pipeline> source) {
    /**
     * One level.
     *
     * @param many whether a value of the level below may have several parents here
     * @param ancestors whether it holds parents of the level below, and stands for a value and all above it
     * @param function from a value of the level below to its parent or parents
     */
    public record LevelDefinition(String name, boolean many, boolean ancestors, Option<JavaFunction> function) {}

    public String name(int level) {
        return rungs.get(level).name();
    }

    /** The Java function that gives this level, in a hierarchy without a source. */
    public JavaFunction function(int level) {
        return rungs.get(level).function().get();
    }

    /** Whether the level follows {@code ->*}. */
    public boolean hasAncestors(int level) {
        return rungs.get(level).ancestors();
    }

    /** Whether a value of one level may have several ancestors at a higher one. */
    public boolean hasMany(int from, int to) {
        return rungs.slice(from + 1, to + 1).exists(LevelDefinition::many);
    }
}
