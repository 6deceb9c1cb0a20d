package dev.orthant.dsl;

import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Ranking;
import dev.orthant.dsl.syntax.OrthantParser.CompoundKeyContext;
import dev.orthant.dsl.syntax.OrthantParser.ExpressionContext;
import dev.orthant.dsl.syntax.OrthantParser.KeyContext;
import dev.orthant.dsl.syntax.OrthantParser.KeysContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.PerContext;
import dev.orthant.dsl.syntax.OrthantParser.PlainKeyContext;
import dev.orthant.dsl.syntax.OrthantParser.SetKeyContext;
import dev.orthant.dsl.syntax.OrthantParser.SuffixedContext;
import dev.orthant.dsl.syntax.OrthantParser.TopKeyContext;
import java.util.List;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Translates the keys of {@code by} and {@code drill}, and the score of {@code top}. */
final class KeyTranslator {
    private final TranslationContext context;
    private final ExpressionTranslator expressions;

    KeyTranslator(ExpressionTranslator expressions) {
        this.context = expressions.context();
        this.expressions = expressions;
    }

    Key[] read(@Nullable KeysContext written) {
        List<KeyContext> all = written == null ? List.of() : written.key();
        Key[] keys = new Key[all.size()];
        for (int index = 0; index < keys.length; index++) {
            keys[index] = key(all.get(index));
        }
        return keys;
    }

    private Key key(KeyContext key) {
        if (key instanceof SetKeyContext set) {
            return Keys.set(read(set.keys()));
        } else if (key instanceof CompoundKeyContext compound) {
            Key[] keys = read(compound.keys());
            return switch (compound.form.getText()) {
                case "rollup" -> Keys.rollup(keys);
                case "cube" -> Keys.cube(keys);
                default -> Keys.sets(keys);
            };
        } else if (key instanceof TopKeyContext top) {
            Expression<?> label = expressions.read(top.expression(2));
            Expression<?> value = expressions.read(top.expression(0));
            Ranking ranking = ranking(top.expression(1), null);
            Expression<?> folded = Keys.top(context.count(top.count()), value, ranking, label);
            return named(folded.locatedAt(context.at(top)), top.name());
        }
        PlainKeyContext plain = (PlainKeyContext) key;
        return named(expressions.read(plain.expression()), plain.name());
    }

    private Key named(Expression<?> key, @Nullable NameContext name) {
        return name == null ? key : key.as(context.column(name));
    }

    Ranking ranking(ExpressionContext score, @Nullable PerContext written) {
        PerContext per = written == null ? lastPer(score) : written;
        Ranking ranking = Ranking.ranking(expressions.leaving(per).read(score));
        return per == null ? ranking : ranking.per(expressions.readAll(per.expression()));
    }

    /** A score reads only its own cell, so a {@code per} at its end belongs to the step, unless it is a {@code closing}'s. */
    private @Nullable PerContext lastPer(ExpressionContext score) {
        ParseTree last = score;
        PerContext ofClosing = null;
        while (last.getChildCount() > 0 && !(last instanceof PerContext)) {
            if (last instanceof SuffixedContext suffixed) {
                ofClosing = new ModelFunctions(expressions).groups(suffixed);
            }
            last = last.getChild(last.getChildCount() - 1);
        }
        return last instanceof PerContext per && !per.equals(ofClosing) ? per : null;
    }
}
