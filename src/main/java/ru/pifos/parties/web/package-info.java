@NullMarked
package ru.pifos.parties.web;

import org.jspecify.annotations.NullMarked;
