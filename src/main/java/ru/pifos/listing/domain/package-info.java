@NullMarked
package ru.pifos.listing.domain;

import org.jspecify.annotations.NullMarked;
