package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;

/** Reads which of a fund's contracts run when. */
@Service
@Transactional
public class RunningContracts {
    private final JdbcClient jdbc;

    RunningContracts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Those that run at the end of any day of a period. */
    public List<Contracts.Item> during(Fund fund, LocalDate from, LocalDate through) {
        return jdbc.sql(
                        "select * from contract_with_end where fund_id = ? and amount > 0 and starts_on <= ? and coalesce(ended_on, ends_on) > ? order by id")
                .params(fund.id(), through, from)
                .query(Records.of(Contracts.Item.class))
                .list();
    }

    /** By instrument, the securities that repos have added to the fund's custody account, or taken from it, by a day's end. */
    Map<String, BigDecimal> inRepoOn(Fund fund, LocalDate day) {
        return during(fund, day, day).stream()
                .map(Contracts.Item::contract)
                .filter(contract -> contract.kind().isRepo())
                .collect(Collectors.toMap(
                        repo -> Objects.requireNonNull(repo.instrument()),
                        repo -> Objects.requireNonNull(repo.quantity())
                                .multiply(BigDecimal.valueOf(repo.kind().lends() ? 1 : -1)),
                        BigDecimal::add));
    }
}
