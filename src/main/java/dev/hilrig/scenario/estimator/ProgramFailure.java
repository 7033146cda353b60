package dev.hilrig.scenario.estimator;

/** An estimator did something that ends the run. The message follows its name: "sent junk". */
final class ProgramFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ProgramFailure(String what) {
        super(what, null, false, false);
    }
}
