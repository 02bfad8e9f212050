package ru.pifos.support;

import ru.pifos.common.Resources;
import ru.pifos.rulebook.Rulebook;

/** The shipped rulebooks, for tests that need no application. */
public final class Rulebooks {

    private Rulebooks() {}

    public static String yaml(String code) {
        return Resources.text("rulebooks/" + code + ".yaml");
    }

    public static Rulebook of(String code) {
        return Rulebook.parse(yaml(code), 1);
    }

    /** With every fee at zero, so that a test's unit value stays a round number. */
    public static String withoutFees(String code) {
        String yaml = yaml(code);
        int fees = yaml.indexOf("\nfees:");
        int terms = yaml.indexOf("managerPaidWithin");
        return yaml.substring(0, fees)
                + yaml.substring(fees, terms)
                        .replaceAll("percent: [\\d.]+", "percent: 0")
                        .replaceAll("yearly: [\\d_]+", "yearly: 0")
                + yaml.substring(terms);
    }
}
