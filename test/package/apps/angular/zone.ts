import 'zone.js';
import { provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { BookingPage, providers } from './booking.js';

void bootstrapApplication(BookingPage, { providers: [provideZoneChangeDetection(), providers] });
