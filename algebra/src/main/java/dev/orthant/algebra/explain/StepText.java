package dev.orthant.algebra.explain;

import static dev.orthant.algebra.explain.UnresolvedExpressionText.name;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Function;

/**
 * Steps as a script writes them.
 *
 * @param cubes the name that the other cube of a step goes by in the script
 */
record StepText(UnresolvedExpressionText expressions, Function<Pipeline, String> cubes) {
    String of(Step step) {
        if (step instanceof Step.Dimensions dimensions) {
            return dimensions.names().map(UnresolvedExpressionText::name).mkString("dimensions (", ", ", ")");
        } else if (step instanceof Step.Push push) {
            return "push " + name(push.dimension()) + as(push.member());
        } else if (step instanceof Step.Pull pull) {
            return "pull " + name(pull.member())
                    + (pull.member().text().equals(pull.dimension().text()) ? "" : as(pull.dimension()));
        } else if (step instanceof Step.Destroy destroy) {
            return "destroy " + name(destroy.dimension());
        } else if (step instanceof Step.Filtering filtering) {
            return filtering(filtering);
        } else if (step instanceof Step.Merge merge) {
            List<String> mappings = merge.mappings()
                    .map(each -> name(each.dimension()) + " to " + expressions.of(each.expression()) + as(each.name()));
            return words("merge", mappings.mkString(", "), elements(merge.elements()));
        } else if (step instanceof Step.By by) {
            return words("by", keys(by.keys()), elements(by.elements()));
        } else if (step instanceof Step.Drill drill) {
            return "drill " + (drill.keys().isEmpty() ? "()" : keys(drill.keys()));
        } else if (step instanceof Step.Binary binary) {
            return words(
                    binary.operation().spelling(),
                    cubes.apply(binary.other()),
                    binary.on().isEmpty() ? "" : binary.on().map(this::pair).mkString("on ", ", ", ""),
                    binary.elements().map(this::elements).getOrElse(""));
        } else if (step instanceof Step.Derive derive) {
            return "derive " + members(derive.members());
        } else if (step instanceof Step.Select select) {
            return "select " + members(select.members());
        } else if (step instanceof Step.Rename rename) {
            List<String> renamings = rename.renamings().map(each -> name(each.from()) + as(each.to()));
            // A script has no empty `rename`, and an empty `derive` has the same effect.
            return renamings.isEmpty() ? "derive {}" : "rename " + renamings.mkString(", ");
        } else if (step instanceof Step.OrderAs order) {
            return "order " + name(order.column()) + " as (" + expressions.list(order.values()) + ")";
        } else if (step instanceof Step.OrderBy order) {
            return "order " + name(order.column()) + " by " + expressions.of(order.key());
        } else if (step instanceof Step.Unpivot unpivot) {
            List<String> ranges = unpivot.columns()
                    .map(range -> List.of(name(range.first()), name(range.last()))
                            .distinct()
                            .mkString(" to "));
            return words(
                    "unpivot",
                    unpivot.except() ? "except" : "",
                    ranges.mkString("(", ", ", ")"),
                    "into",
                    name(unpivot.dimension())
                            + unpivot.type().map(type -> " " + type).getOrElse("") + ",",
                    name(unpivot.member()));
        }
        Step.Fill fill = (Step.Fill) step;
        return words(
                "fill",
                name(fill.dimension()),
                fill.period().map(period -> "every " + lower(period)).getOrElse(""),
                fill.from().map(from -> "from " + expressions.of(from)).getOrElse(""),
                fill.to().map(to -> "to " + expressions.of(to)).getOrElse(""),
                fill.members().isEmpty() ? "" : members(fill.members()));
    }

    private String filtering(Step.Filtering step) {
        if (step instanceof Step.Restrict restrict) {
            return "restrict " + expressions.of(restrict.condition());
        } else if (step instanceof Step.RestrictToExtreme restrict) {
            return "restrict " + name(restrict.dimension()) + " to " + lower(restrict.end()) + " " + restrict.count();
        } else if (step instanceof Step.RestrictDomain restrict) {
            return "restrict " + name(restrict.dimension()) + " to <a Java function of its domain>";
        } else if (step instanceof Step.Where where) {
            return "where " + expressions.of(where.condition());
        }
        Step.Top top = (Step.Top) step;
        return (top.descending() ? "top " : "bottom ") + top.count() + " by "
                + expressions.score(top.score(), top.per()) + (top.withTies() ? " with ties" : "");
    }

    private static String lower(Enum<?> keyword) {
        return keyword.name().toLowerCase(Locale.ROOT);
    }

    private static String words(String... parts) {
        return List.of(parts).filter(part -> !part.isEmpty()).mkString(" ");
    }

    private static String as(Name name) {
        return " as " + name(name);
    }

    private static String as(Option<Name> name) {
        return name.map(given -> as(given)).getOrElse("");
    }

    private String keys(List<KeyClause> keys) {
        return keys.map(this::key).mkString(", ");
    }

    private String key(KeyClause key) {
        if (key instanceof KeyClause.Single single) {
            return expressions.of(single.expression()) + as(single.name());
        }
        KeyClause.Compound compound = (KeyClause.Compound) key;
        String form = compound.form() == KeyClause.Form.TOGETHER ? "" : lower(compound.form());
        return form + "(" + keys(compound.parts()) + ")";
    }

    private String pair(Step.Pair pair) {
        boolean bare = pair.comparison() == Scalar.EQUAL
                && pair.left().bare() instanceof Name
                && expressions.of(pair.left()).equals(expressions.of(pair.right()));
        UnresolvedExpression comparison =
                new UnresolvedExpression.Apply(pair.comparison(), List.of(pair.left(), pair.right()));
        return expressions.of(bare ? pair.left() : comparison) + as(pair.name());
    }

    private String elements(Elements elements) {
        if (elements instanceof Elements.Combining combining) {
            List<String> names = combining.function().members().map(member -> name(member.name()));
            return names.mkString("<a Java function giving {", ", ", "}>");
        }
        return members(((Elements.Members) elements).assignments());
    }

    private String members(List<Assignment> members) {
        List<String> parts = members.map(member -> {
            String name = name(member.name());
            String value = expressions.of(member.expression());
            return member.expression().bare() instanceof Name && value.equals(name) ? name : name + " = " + value;
        });
        return parts.isEmpty() ? "{}" : parts.mkString("{ ", ", ", " }");
    }
}
