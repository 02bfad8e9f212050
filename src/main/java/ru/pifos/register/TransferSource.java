package ru.pifos.register;

import ru.pifos.funds.Fund;

/** The two kinds of record whose entries move units between accounts. Their tables share the columns that say what became of a row. */
public enum TransferSource {
    TRANSFER("unit_transfer", "unit-transfers"),
    INHERITANCE("inheritance", "inheritances");

    private final String table;
    private final String list;

    TransferSource(String table, String list) {
        this.table = table;
        this.list = list;
    }

    String table() {
        return table;
    }

    /** The address of one row's page. */
    public String page(Fund fund, long id) {
        return fund.page() + "/" + list + "/" + id;
    }
}
