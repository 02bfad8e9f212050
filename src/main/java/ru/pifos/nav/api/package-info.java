@NullMarked
package ru.pifos.nav.api;

import org.jspecify.annotations.NullMarked;
