/** The script language. It reaches no file or database but through what its host hands in. */
module dev.orthant.dsl {
    requires transitive dev.orthant.algebra;
    requires transitive dev.orthant.model;
    requires org.antlr.antlr4.runtime;
    requires static transitive org.jspecify;

    exports dev.orthant.dsl;
}
