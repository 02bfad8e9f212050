package ru.pifos.support;

/** Builds camt.053 statements of one account. */
public final class Camt {
    private Camt() {}

    public static String file(String... statements) {
        return "<?xml version=\"1.0\"?>\n<Document xmlns=\"urn:iso:std:iso:20022:tech:xsd:camt.053.001.08\"><BkToCstmrStmt>\n"
                + String.join("\n", statements) + "</BkToCstmrStmt></Document>";
    }

    public static String statement(String account, String date, String opening, String closing, String... entries) {
        String balance =
                "<Bal><Tp><CdOrPrtry><Cd>%s</Cd></CdOrPrtry></Tp><Amt Ccy=\"RUB\">%s</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>"
                        + date + "</Dt></Dt></Bal>";
        return "<Stmt><Acct><Id><Othr><Id>" + account + "</Id></Othr></Id></Acct>" + balance.formatted("OPBD", opening)
                + balance.formatted("CLBD", closing) + String.join("\n", entries) + "</Stmt>";
    }

    public static String credit(String date, String amount, String... payments) {
        return "<Ntry><Amt Ccy=\"RUB\">" + amount
                + "</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts><Cd>BOOK</Cd></Sts><BookgDt><DtTm>" + date
                + "T10:00:00+03:00</DtTm></BookgDt><NtryDtls>" + String.join("", payments) + "</NtryDtls></Ntry>";
    }

    public static String payment(String number, String amount, String inn, String purpose) {
        return "<TxDtls><Refs><EndToEndId>" + number + "</EndToEndId></Refs><Amt Ccy=\"RUB\">" + amount
                + "</Amt><RltdPties><Dbtr><Pty><Nm>Плательщик</Nm><Id><PrvtId><Othr><Id>" + inn
                + "</Id><SchmeNm><Cd>TXID</Cd></SchmeNm></Othr></PrvtId></Id></Pty></Dbtr><DbtrAcct><Id><Othr><Id>40817810000000000001</Id></Othr></Id></DbtrAcct></RltdPties><RmtInf><Ustrd>"
                + purpose + "</Ustrd></RmtInf></TxDtls>";
    }
}
