package dev.orthant.dsl;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.DottedPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.ReferenceContext;
import dev.orthant.model.ModelTable;
import java.util.Optional;
import java.util.Set;

/**
 * Translates {@code owner.part}, where the owner is a side of a join, a table of a model, or a hierarchy.
 *
 * @param side in a pair after {@code on}, the side being read: {@code left} or {@code right}. That prefix is redundant.
 */
record DottedNames(ExpressionTranslator expressions, String side) {
    Expression<?> read(DottedPrimaryContext dotted) {
        TranslationContext context = expressions.context();
        String name = TranslationContext.name(dotted.owner);
        Optional<Hierarchy> hierarchy = TranslationContext.find(context.symbols().hierarchies, name);
        Column<Object> part = context.column(dotted.part);
        String owner = dotted.owner.getText();
        if (dotted.expression() != null) {
            return hierarchy
                    .orElseThrow(() -> noHierarchy(dotted.owner))
                    .level(part, expressions.read(dotted.expression()));
        } else if (owner.equals(side)) {
            return part;
        } else if (context.model().isPresent()) {
            // A hierarchy may be named like a table, and then keeps the levels that are no columns of it.
            boolean column = context.model().get().has(name, part.name());
            return hierarchy.isPresent() && !column ? hierarchy.get().level(part) : column(dotted.owner, dotted.part);
        } else if (owner.equals("left") || owner.equals("right")) {
            return owner.equals("left") ? Joins.left(part) : Joins.right(part);
        }
        return hierarchy.orElseThrow(() -> noHierarchy(dotted.owner)).level(part);
    }

    /** A name in {@code at} or {@code ignoring}. */
    Column<?> read(ReferenceContext reference) {
        TranslationContext context = expressions.context();
        if (reference.owner == null) {
            return context.column(reference.part);
        } else if (context.model().isEmpty()) {
            throw context.error(
                    reference,
                    ErrorCode.MISPLACED,
                    "A name with a dot stands in `at` only in a model and in a question to it.",
                    "Here a dimension goes by its own name, such as "
                            + Spelling.quoted(TranslationContext.name(reference.part)) + ".");
        }
        String owner = TranslationContext.name(reference.owner);
        if (!context.model().get().has(owner, TranslationContext.name(reference.part))
                && TranslationContext.find(context.symbols().hierarchies, owner).isPresent()) {
            throw context.error(
                    reference,
                    ErrorCode.MISPLACED,
                    "A hierarchy's level goes by the name of its key here.",
                    "Write " + Spelling.quoted(TranslationContext.name(reference.part))
                            + ", or the name that `as` gave the key.");
        }
        return column(reference.owner, reference.part);
    }

    private Column<?> column(NameContext table, NameContext column) {
        TranslationContext context = expressions.context();
        Location place = context.text().at(table.getStart(), column.getStop());
        ModelTable found = context.model().orElseThrow().table(context, table);
        return found.column(TranslationContext.name(column)).locatedAt(place);
    }

    private OrthantException noHierarchy(NameContext owner) {
        TranslationContext context = expressions.context();
        String name = TranslationContext.name(owner);
        Optional<String> model = ModelScope.owner(context.symbols(), name)
                .filter(any -> context.model().isEmpty());
        if (model.isPresent()) {
            return context.error(
                    owner,
                    ErrorCode.UNKNOWN_NAME,
                    Spelling.quoted(name) + " is a table of the model " + Spelling.quoted(model.get())
                            + ", and `table.column` stands only in a question to it, up to its `by` or `facts`.",
                    "In a cube, a column goes by its own name.");
        } else if (TranslationContext.find(context.symbols().cubes(), name).isPresent()) {
            String message = Spelling.quoted(name) + " is a cube, and its columns go by their own names.";
            String hint = "In the braces of a join, write `left.x` or `right.x`.";
            return context.error(owner, ErrorCode.UNKNOWN_NAME, message, hint);
        }
        Set<String> known = context.symbols().hierarchies.keySet();
        String hint = known.isEmpty()
                ? "Declare it with `hierarchy`. A column with a dot in its name goes in backticks."
                : Names.nearest(name, known)
                        .map(Names::didYouMean)
                        .orElse("The hierarchies are " + Names.list(known) + ".");
        return context.error(
                owner, ErrorCode.UNKNOWN_NAME, "There is no hierarchy " + Spelling.quoted(name) + ".", hint);
    }
}
