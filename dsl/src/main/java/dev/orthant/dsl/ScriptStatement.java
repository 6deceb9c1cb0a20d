package dev.orthant.dsl;

import dev.orthant.algebra.model.Location;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;

/** A statement or a model, with the script that it is in. */
record ScriptStatement(Script script, ScriptFolder folder, ParserRuleContext tree) {
    TranslationContext context(Host host, SymbolTable symbols) {
        return new TranslationContext(script.text, folder, host, symbols, Optional.empty());
    }

    Location location() {
        return script.text.at(tree);
    }

    /** The name that it defines, unless it shows or saves a result, or imports. */
    Optional<String> defines() {
        return Optional.ofNullable(tree.getRuleContext(NameContext.class, 0)).map(TranslationContext::name);
    }
}
