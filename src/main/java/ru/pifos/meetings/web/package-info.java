@NullMarked
package ru.pifos.meetings.web;

import org.jspecify.annotations.NullMarked;
