package ru.pifos.demo.domain;

import ru.pifos.tables.SourceFile;

/** The banks that the demo's payment orders name. The treasury has the BIC and the account of the default settings. */
public final class DemoBanks {

    private DemoBanks() {}

    public static SourceFile file() {
        return new Csv("banks", "bic;name;city;correspondent_account")
                .row(Cast.BIC, Cast.BANK.name(), "г. Условный", "30101810100000000555")
                .row("017003983", "Учебное казначейство", "г. Условный", "40102810445370000059")
                .file();
    }
}
