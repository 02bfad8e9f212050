package ru.pifos.dayclose;

import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.funds.Fund;
import ru.pifos.register.Owners;

/** Works out and stores each approved day's {@link SealedAccountsDigest}. */
@Service
@Transactional
public class SealedAccounts {

    private final JdbcClient jdbc;
    private final Owners owners;

    SealedAccounts(JdbcClient jdbc, Owners owners) {
        this.jdbc = jdbc;
        this.owners = owners;
    }

    /** The digest that was stored with a day's seal. A seal of the first format has none. */
    public Optional<String> stored(Fund fund, LocalDate date) {
        return jdbc.sql("select digest from sealed_accounts where fund_id = ? and date = ?")
                .params(fund.id(), date)
                .query(String.class)
                .optional();
    }

    /** Stores and returns the digest of the day that is being approved. It reads the whole register only if the day before has no digest. */
    String seal(Fund fund, LocalDate date) {
        LocalDate last = fund.sealedThrough();
        Optional<String> before = Optional.ofNullable(last).flatMap(day -> stored(fund, day));
        LocalDate from = last != null && before.isPresent() ? last.plusDays(1) : LocalDate.EPOCH;
        String digest = byDay(fund, before.orElse(SealedAccountsDigest.EMPTY), from, date)
                .lastEntry()
                .getValue();
        jdbc.sql("insert into sealed_accounts (fund_id, date, digest) values (?, ?, ?)")
                .params(fund.id(), date, digest)
                .update();
        return digest;
    }

    /** The digests as the books give them today, from the first account on. A day's is that of the latest key that is not after it. */
    NavigableMap<LocalDate, String> recompute(Fund fund, LocalDate through) {
        return byDay(fund, SealedAccountsDigest.EMPTY, LocalDate.EPOCH, through);
    }

    private NavigableMap<LocalDate, String> byDay(Fund fund, String start, LocalDate from, LocalDate through) {
        NavigableMap<LocalDate, String> digests = new TreeMap<>(Map.of(LocalDate.MIN, start));
        owners.forEachNewAccount(
                fund,
                from,
                through,
                account -> digests.put(
                        account.firstEntryOn(),
                        SealedAccountsDigest.add(
                                Objects.requireNonNull(digests.lastEntry()).getValue(),
                                SealedAccountsDigest.ofAccount(account.number(), account.party(), account.kind()))));
        return digests;
    }
}
