@NullMarked
package ru.pifos.nav.domain;

import org.jspecify.annotations.NullMarked;
