package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Extension;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;

/**
 * A member of the cell of a cube whose coordinates are this form's children, or null if it has none there.
 *
 * @param cube it has only that member, whose name no table has
 */
public record Lookup(Pipeline cube) implements Extension.Form {
    String member() {
        return cube.plan().heading().memberNames().head();
    }

    @Override
    public String text(List<String> children) {
        return Spelling.name(member()) + children.mkString("(", ", ", ")");
    }
}
