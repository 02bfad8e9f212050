package bare;

import org.springframework.data.jpa.repository.JpaRepository;

interface Years extends JpaRepository<BareApplication.Year, Integer> {}
