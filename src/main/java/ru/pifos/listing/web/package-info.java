@NullMarked
package ru.pifos.listing.web;

import org.jspecify.annotations.NullMarked;
