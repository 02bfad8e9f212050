package ru.pifos.nav.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import ru.pifos.nav.NavFigures;

public interface FundDays extends JpaRepository<FundDay, Long> {

    Optional<FundDay> findByFundIdAndDate(long fundId, LocalDate date);

    @Query("""
            select new ru.pifos.nav.NavFigures(d.date, d.assets, d.liabilities, d.nav, d.averageAnnualNav, d.units, d.unitValue)
            from FundDay d where d.fundId = :fund and d.date > :after and d.seal is not null order by d.date""")
    List<NavFigures> approved(long fund, LocalDate after, Limit limit);
}
