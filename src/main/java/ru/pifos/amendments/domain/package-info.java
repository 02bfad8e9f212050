@NullMarked
package ru.pifos.amendments.domain;

import org.jspecify.annotations.NullMarked;
